name: { { .Vars.service } }
image: node:{{ .Vars.node }}
replicas: { { .Vars.replicas } }
labels:
  squad: { { .Vars.squad | quote } }
