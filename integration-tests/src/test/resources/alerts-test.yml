# For `promtool test rules`. In each case one series is in trouble, and a similar one is not.
rule_files: [../../../../conf/alerts.yml]
evaluation_interval: 1m
tests:
  - name: outages fire unless they are planned
    interval: 1m
    input_series:
      - { series: 'up{job="idra",instance="a"}', values: 0x40 }
      - { series: 'up{job="other",instance="b"}', values: 0x40 }
      - { series: 'idra_peer_up{peer="lost"}', values: 0x40 }
      - { series: 'idra_peer_disabled{peer="lost"}', values: 0x40 }
      - { series: 'idra_peer_up{peer="disabled"}', values: 0x40 }
      - { series: 'idra_peer_disabled{peer="disabled"}', values: 1x40 }
      - { series: 'idra_link_up{link="cut"}', values: 0x40 }
      - { series: 'idra_link_drained{link="cut"}', values: 0x40 }
      - { series: 'idra_link_up{link="drained"}', values: 0x40 }
      - { series: 'idra_link_drained{link="drained"}', values: 1x40 }
      - { series: 'idra_node_up{node="failed"}', values: 0x40 }
      - { series: 'idra_node_up{node="well"}', values: 1x40 }
    promql_expr_test:
      - expr: &firing count by (alertname, instance, domain, peer, link, node) (ALERTS{alertstate="firing"})
        eval_time: 35m
        exp_samples:
          - { labels: '{alertname="IdraDown",instance="a"}', value: 1 }
          - { labels: '{alertname="IdraPeerDown",peer="lost"}', value: 1 }
          - { labels: '{alertname="IdraLinkDown",link="cut"}', value: 1 }
          - { labels: '{alertname="IdraNodeDown",node="failed"}', value: 1 }

  - name: sessions that flap or lag
    interval: 1m
    input_series:
      - { series: 'idra_peer_flaps_total{peer="flapping"}', values: 0+1x40 }
      - { series: 'idra_peer_flaps_total{peer="settled"}', values: 50x40 }
      - { series: 'idra_peer_path_state_age_seconds{peer="late"}', values: 20x40 }
      - { series: 'idra_peer_hold_seconds{peer="late"}', values: 30x40 }
      - { series: 'idra_peer_path_state_age_seconds{peer="slow-timers"}', values: 20x40 }
      - { series: 'idra_peer_hold_seconds{peer="slow-timers"}', values: 90x40 }
      - { series: 'idra_peer_path_state_age_seconds{peer="no-hold-timer"}', values: 1x40 }
      - { series: 'idra_peer_hold_seconds{peer="no-hold-timer"}', values: 0x40 }
    promql_expr_test:
      - expr: *firing
        eval_time: 35m
        exp_samples:
          - { labels: '{alertname="IdraPeerFlapping",peer="flapping"}', value: 1 }
          - { labels: '{alertname="IdraPathStateStale",peer="late"}', value: 1 }

  - name: capacity
    interval: 1m
    input_series:
      - { series: 'idra_link_channels_free{link="full"}', values: 9x40 }
      - { series: 'idra_link_channels_usable{link="full"}', values: 96x40 }
      - { series: 'idra_link_up{link="full"}', values: 1x40 }
      - { series: 'idra_link_drained{link="full"}', values: 0x40 }
      - { series: 'idra_link_channels_free{link="roomy"}', values: 10x40 }
      - { series: 'idra_link_channels_usable{link="roomy"}', values: 96x40 }
      - { series: 'idra_link_up{link="roomy"}', values: 1x40 }
      - { series: 'idra_link_drained{link="roomy"}', values: 0x40 }
      - { series: 'idra_node_converters_free{node="spent"}', values: 0x40 }
      - { series: 'idra_node_converters{node="spent"}', values: 5x40 }
      - { series: 'idra_node_converters_free{node="plain"}', values: 0x40 }
      - { series: 'idra_node_converters{node="plain"}', values: 0x40 }
      - { series: 'idra_lightpath_refusals_total{domain="busy",cause="no_channel"}', values: 0+20x40 }
      - { series: 'idra_lightpath_setup_seconds_count{domain="busy"}', values: 0+100x40 }
      - { series: 'idra_lightpath_refusals_total{domain="calm",cause="no_channel"}', values: 0+5x40 }
      - { series: 'idra_lightpath_refusals_total{domain="calm",cause="unknown_name"}', values: 0+50x40 }
      - { series: 'idra_lightpath_setup_seconds_count{domain="calm"}', values: 0+100x40 }
      - { series: 'idra_lightpath_setup_seconds_bucket{domain="busy",le="10.0"}', values: 0+80x40 }
      - { series: 'idra_lightpath_setup_seconds_bucket{domain="busy",le="30.0"}', values: 0+100x40 }
      - { series: 'idra_lightpath_setup_seconds_bucket{domain="busy",le="+Inf"}', values: 0+100x40 }
      - { series: 'idra_lightpath_setup_seconds_bucket{domain="calm",le="10.0"}', values: 0+99x40 }
      - { series: 'idra_lightpath_setup_seconds_bucket{domain="calm",le="30.0"}', values: 0+100x40 }
      - { series: 'idra_lightpath_setup_seconds_bucket{domain="calm",le="+Inf"}', values: 0+100x40 }
    promql_expr_test:
      - expr: *firing
        eval_time: 35m
        exp_samples:
          - { labels: '{alertname="IdraLinkNearlyFull",link="full"}', value: 1 }
          - { labels: '{alertname="IdraConvertersExhausted",node="spent"}', value: 1 }
          - { labels: '{alertname="IdraBlockingHigh",domain="busy"}', value: 1 }
          - { labels: '{alertname="IdraSetUpSlow",domain="busy"}', value: 1 }

  - name: trouble that lasts fires, and trouble that has passed does not
    interval: 1m
    input_series:
      - { series: 'idra_lightpaths_originated{domain="ill",state="restoring"}', values: 2x40 }
      - { series: 'idra_lightpaths_originated{domain="ill",state="failed"}', values: 1x40 }
      - { series: 'idra_lightpaths_originated{domain="well",state="active"}', values: 7x40 }
      - { series: 'idra_circuits_originated{domain="ill",state="restoring"}', values: 4x40 }
      - { series: 'idra_circuits_originated{domain="well",state="active"}', values: 9x40 }
      - { series: 'idra_lightpaths_unprotected{domain="ill"}', values: 1x40 }
      - { series: 'idra_store_failing{domain="ill"}', values: 1x40 }
      - { series: 'idra_store_failing{domain="well"}', values: 1x9 0x30 }
      - { series: 'idra_driver_call_failures_total{domain="ill"}', values: 0+2x40 }
      - { series: 'idra_driver_call_failures_total{domain="well"}', values: 0x31 3x8 }
      - { series: 'idra_config_reload_refused{domain="ill"}', values: 1x40 }
      - { series: 'idra_problems{domain="ill"}', values: 1x40 }
    promql_expr_test:
      - expr: *firing
        eval_time: 35m
        exp_samples:
          - { labels: '{alertname="IdraLightpathsDark",domain="ill"}', value: 1 }
          - { labels: '{alertname="IdraCircuitsDown",domain="ill"}', value: 1 }
          - { labels: '{alertname="IdraLightpathsUnprotected",domain="ill"}', value: 1 }
          - { labels: '{alertname="IdraStoreFailing",domain="ill"}', value: 1 }
          - { labels: '{alertname="IdraDriverFailing",domain="ill"}', value: 1 }
          - { labels: '{alertname="IdraReloadRefused",domain="ill"}', value: 1 }
          - { labels: '{alertname="IdraNeedsAttention",domain="ill"}', value: 1 }
    alert_rule_test:
      - alertname: IdraLightpathsDark
        eval_time: 35m
        exp_alerts:
          - exp_labels: { domain: ill, severity: critical }
            exp_annotations: { summary: 3 lightpaths of ill are cut. See idra lightpath list. }
