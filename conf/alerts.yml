# Prometheus alert rules for idra; see docs/monitoring.md. IdraDown expects the scrape job to be named idra.
groups:
  - name: idra
    rules:
      - alert: IdraDown
        expr: up{job="idra"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer. Its lightpaths stay lit, but it cannot restore them."

      - alert: IdraStoreFailing
        expr: idra_store_failing == 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.domain }} cannot write its store, and refuses new lightpaths. Check the disk."

      - alert: IdraLightpathsDark
        expr: sum without (state) (idra_lightpaths_originated{state=~"failed|restoring"}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $value }} lightpaths of {{ $labels.domain }} are cut. See idra lightpath list."

      - alert: IdraCircuitsDown
        expr: sum without (state) (idra_circuits_originated{state=~"failed|restoring"}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $value }} circuits of {{ $labels.domain }} are not carried. See idra circuit list."

      - alert: IdraLightpathsUnprotected
        expr: idra_lightpaths_unprotected > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value }} protected lightpaths of {{ $labels.domain }} have no backup."

      - alert: IdraPeerDown
        expr: idra_peer_up == 0 unless idra_peer_disabled == 1
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.domain }} has no session with {{ $labels.peer }}. See idra peer show."

      - alert: IdraPeerFlapping
        expr: increase(idra_peer_flaps_total[15m]) > 3
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.domain }} keeps losing its session with {{ $labels.peer }}."

      - alert: IdraPathStateStale
        expr: idra_peer_path_state_age_seconds > (idra_peer_hold_seconds > 0) / 2
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Keepalives from {{ $labels.peer }} reach {{ $labels.domain }} late, so it routes on old state."

      - alert: IdraLinkDown
        expr: idra_link_up == 0 unless idra_link_drained == 1
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Link {{ $labels.link }} of {{ $labels.domain }} is down. See idra links."

      - alert: IdraNodeDown
        expr: idra_node_up == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Node {{ $labels.node }} of {{ $labels.domain }} is down."

      - alert: IdraLinkNearlyFull
        expr: idra_link_channels_free / idra_link_channels_usable < 0.1 and idra_link_up == 1 and idra_link_drained == 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "Link {{ $labels.link }} of {{ $labels.domain }} has under a tenth of its channels free."

      - alert: IdraConvertersExhausted
        expr: idra_node_converters_free == 0 and idra_node_converters > 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "Node {{ $labels.node }} of {{ $labels.domain }} has no free converter."

      # Clients' own mistakes are not blocking.
      - alert: IdraBlockingHigh
        expr: |
          sum without (cause) (increase(idra_lightpath_refusals_total{cause!~"bad_request|unknown_.*|name_taken|cancelled"}[15m]))
            > 5 + increase(idra_lightpath_setup_seconds_count[15m]) / 10
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.domain }} refuses over one request for every ten that it lights."

      - alert: IdraSetUpSlow
        expr: histogram_quantile(0.95, rate(idra_lightpath_setup_seconds_bucket[15m])) > 10
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "One set-up in twenty takes over 10 s in {{ $labels.domain }}."

      - alert: IdraDriverFailing
        expr: increase(idra_driver_call_failures_total[5m]) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.domain }} cannot program its nodes. See idra status."

      - alert: IdraReloadRefused
        expr: idra_config_reload_refused == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.domain }} refused its file, and runs on the old one. See idra reload --dry-run."

      - alert: IdraNeedsAttention
        expr: idra_problems > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.domain }} reports {{ $value }} problems. See idra status."
