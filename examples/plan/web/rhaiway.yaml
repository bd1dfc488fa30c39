plan: ../node-plan
vars: { service: web, squad: storefront, node: 24 }
scripts:
  build:
    description: Build the pages, then the service
    actions:
      - shell: echo "rendering the pages of $SERVICE"
      - task: super
