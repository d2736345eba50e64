apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: fadelab-worker
spec:
  scaleTargetRef:
    name: fadelab-worker
  idleReplicaCount: 0
  # A dispute between two workers takes a third to settle.
  minReplicaCount: 3
  maxReplicaCount: 50
  pollingInterval: 10
  cooldownPeriod: 120
  triggers:
    - type: postgresql
      metadata:
        query: SELECT batches FROM backlog
        # The threads of one worker.
        targetQueryValue: "4"
      authenticationRef:
        name: fadelab-backlog
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: fadelab-backlog
spec:
  secretTargetRef:
    - { parameter: connection, name: fadelab, key: analyst-database }
