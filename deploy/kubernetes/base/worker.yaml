apiVersion: apps/v1
kind: Deployment
metadata:
  name: fadelab-worker
spec:
  # A dispute between two workers takes a third to settle.
  replicas: 3
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: fadelab
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # On SIGTERM a worker hands its batches back, and waits 3 s at most for the answer.
      terminationGracePeriodSeconds: 15
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: fadelab
          args: [worker, --log-format=json]
          env:
            - name: FADELAB_COORDINATOR
              value: http://fadelab-coordinator:50051
            - name: FADELAB_WORKER_TOKEN
              valueFrom:
                secretKeyRef: { name: fadelab, key: worker-token }
          # A worker runs one thread for each CPU of its limit.
          resources:
            requests: { cpu: 4, memory: 2Gi }
            limits: { cpu: 4, memory: 2Gi }
          # There is no liveness probe: a worker that cannot reach a coordinator needs no restart.
          readinessProbe:
            exec:
              command: [fadelab, health]
            periodSeconds: 30
            timeoutSeconds: 10
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
