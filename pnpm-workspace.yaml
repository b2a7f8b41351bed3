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

# Debian's sh dies of Ctrl-C even when the script stops cleanly, and pnpm then reports a failure.
shellEmulator: true
