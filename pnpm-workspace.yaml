packages:
  - packages/*
  - packages/sso-client/examples
  - e2e

# `pnpm start` and `pnpm test` install first, so a fresh clone needs one command.
verifyDepsBeforeRun: install

# Prisma's install scripts download engines from outside the package registry.
ignoredBuiltDependencies:
  - "@prisma/engines"
  - esbuild
  - prisma
