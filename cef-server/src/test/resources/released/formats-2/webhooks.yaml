version: 1
webhooks:
  - url: http://127.0.0.1:18099/hook
    secret: whsec_b25seSBmb3IgdGhpcyB0ZXN0IGZpbGU=
    namespace: default
    deployment: memory
    throttle: 1h
