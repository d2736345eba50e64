# Lets kustomize give the scaler the generated secret's full name.
nameReference:
  - kind: Secret
    fieldSpecs:
      - { kind: TriggerAuthentication, path: spec/secretTargetRef/name }
