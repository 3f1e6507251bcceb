package io.idra.lab.export;

import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import java.util.Map;

/** Kubernetes objects: a ConfigMap, a Service and a StatefulSet for each domain, and one Secret for all. */
final class Manifests {
    private static final int FILE_INDENT = 4;

    private static final String HEAD = """
            # Apply to an empty namespace with `kubectl apply -n NAMESPACE -f secrets/tokens.yaml -f kubernetes.yaml`.
            """;

    private static final String SECRET = """
            apiVersion: v1
            kind: Secret
            metadata:
              name: idra-tokens
              labels: {app.kubernetes.io/name: idra}
            stringData:
              %s: "%s"
              %s: "%s"
            """;

    private static final String CONFIG = """
            ---
            apiVersion: v1
            kind: ConfigMap
            metadata:
              name: "%1$s"
              labels: {%2$s}
            data:
              idra.conf: |
            """;

    private static final String SERVICE = """
            ---
            apiVersion: v1
            kind: Service
            metadata:
              name: "%1$s"
              labels: {%2$s}
            spec:
              # A peer is known by its source address, so its name must resolve to the pod itself.
              clusterIP: None
              publishNotReadyAddresses: true
              selector: {%2$s}
              ports:
                - {name: peers, port: %3$s}
                - {name: api, port: %4$s}
            """;

    private static final String STATEFUL_SET = """
            ---
            apiVersion: apps/v1
            kind: StatefulSet
            metadata:
              name: "%1$s"
              labels: {%2$s}
            spec:
              serviceName: "%1$s"
              replicas: 1
              selector:
                matchLabels: {%2$s}
              template:
                metadata:
                  labels: {%2$s}
                spec:
                  automountServiceAccountToken: false
                  enableServiceLinks: false
                  securityContext:
                    runAsNonRoot: true
                    fsGroup: %3$s
                    seccompProfile: {type: RuntimeDefault}
                  containers:
                    - name: idra
                      image: "%4$s"
                      imagePullPolicy: IfNotPresent
                      env: [{name: IDRA_JAVA_OPTS, value: "%5$s"}]
                      envFrom: [{secretRef: {name: idra-tokens}}]
                      ports:
                        - {name: peers, containerPort: %6$s}
                        - {name: api, containerPort: %7$s}
                      startupProbe: {httpGet: {path: /healthz, port: api}, periodSeconds: 3, failureThreshold: 100}
                      readinessProbe: {httpGet: {path: /healthz, port: api}, timeoutSeconds: 5}
                      livenessProbe: {httpGet: {path: /healthz, port: api}, timeoutSeconds: 5, failureThreshold: 6}
                      resources:
                        requests: {cpu: 50m, memory: 192Mi}
                      securityContext:
                        allowPrivilegeEscalation: false
                        readOnlyRootFilesystem: true
                        capabilities: {drop: [ALL]}
                      volumeMounts:
                        - {name: config, mountPath: %8$s, readOnly: true}
                        - {name: data, mountPath: %9$s}
                        - {name: tmp, mountPath: /tmp}
                  volumes:
                    - {name: config, configMap: {name: "%1$s"}}
                    - {name: tmp, emptyDir: {}}
              volumeClaimTemplates:
                - metadata: {name: data}
                  spec:
                    accessModes: [ReadWriteOnce]
                    resources:
                      requests: {storage: 1Gi}
            """;

    private Manifests() {}

    static Map<String, String> files(Plan plan, ExportOptions options, Tokens tokens) {
        StringBuilder text = new StringBuilder(HEAD);
        for (PlannedDomain domain : plan.domains()) {
            String host = Containers.host(domain);
            String labels = "app.kubernetes.io/name: idra, app.kubernetes.io/instance: \"" + host + "\"";
            text.append(CONFIG.formatted(host, labels));
            text.append(Containers.fileText(plan, domain).indent(FILE_INDENT));
            text.append(SERVICE.formatted(host, labels, Containers.PEER_PORT, Containers.API_PORT));
            text.append(STATEFUL_SET.formatted(
                    host,
                    labels,
                    Containers.USER_ID,
                    options.image(),
                    Containers.JAVA_OPTIONS,
                    Containers.PEER_PORT,
                    Containers.API_PORT,
                    Containers.CONFIG_DIR,
                    Containers.DATA_DIR));
        }
        return Map.of(
                "kubernetes.yaml",
                text.toString(),
                "secrets/tokens.yaml",
                SECRET.formatted(Tokens.ADMIN_VARIABLE, tokens.admin, Tokens.METRICS_VARIABLE, tokens.metrics));
    }
}
