packages:
  - packages/*
  - apps/*
  - tooling
allowBuilds:
  esbuild: false
  msgpackr-extract: false
