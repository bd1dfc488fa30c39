# In a repository of its own, this would be an address: git@example.com:acme/node-plan.git#stable
plan: ../node-plan
vars: { service: api, squad: payments }
