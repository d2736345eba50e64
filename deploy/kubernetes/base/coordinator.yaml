apiVersion: apps/v1
kind: Deployment
metadata:
  name: fadelab-coordinator
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: fadelab
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: *labels
      containers:
        - name: coordinator
          image: fadelab
          args: [coordinator, --listen=0.0.0.0:50051, --log-format=json]
          env:
            - name: FADELAB_DATABASE
              valueFrom:
                secretKeyRef: { name: fadelab, key: database }
            - name: FADELAB_TOKEN
              valueFrom:
                secretKeyRef: { name: fadelab, key: client-token }
            - name: FADELAB_WORKER_TOKEN
              valueFrom:
                secretKeyRef: { name: fadelab, key: worker-token }
          ports:
            - { name: grpc, containerPort: 50051 }
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            limits: { memory: 2Gi }
          # It answers once it has reached its database and migrated it.
          startupProbe:
            httpGet: { path: /healthz, port: grpc }
            periodSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: /healthz, port: grpc }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: grpc }
            periodSeconds: 3
            timeoutSeconds: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
# It chooses a coordinator for each TCP connection. Workers open a new one when theirs fails, and
# after 5 to 10 minutes, so a coordinator that is added or comes back gets its share.
apiVersion: v1
kind: Service
metadata:
  name: fadelab-coordinator
spec:
  selector:
    app.kubernetes.io/name: fadelab
    app.kubernetes.io/component: coordinator
  ports:
    - { name: grpc, port: 50051, targetPort: grpc }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fadelab-coordinator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: fadelab
      app.kubernetes.io/component: coordinator
