requires: [service, squad]
vars:
  node: 22
  replicas: 1
environments:
  - when: prod
    vars: { replicas: 3 }
scripts:
  check:
    description: Check the syntax of the sources
    sources: ["src/**"]
    actions:
      - shell: for file in src/*.js; do node --check "$file"; done
  manifest:
    description: Write the deployment manifest to $tmp
    actions:
      - shell: rhaiway task template deployment.tmpl -o deployment.yaml
  build:
    description: Build the service
    args:
      - { name: version, default: 0.0.0, description: What the release is called }
    deps: [check, manifest]
    sources: ["src/**", $tmp/deployment.yaml]
    outputs: [$tmp/build]
    actions:
      - shell: sh "$scripts/build.sh" "$version"
      - rhai: print(`built ${vars.service} ${args.version} for ${vars.squad}`)
  about:
    description: Say who owns the service
    actions:
      - shell: echo "$SERVICE belongs to $SQUAD"
