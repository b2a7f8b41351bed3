packages:
  - packages/*
  - packages/sso-client/examples
  - e2e

# `pnpm start` and `pnpm test` install first, so a fresh clone needs one command.
verifyDepsBeforeRun: install

# Install scripts may download from outside the package registry, as Prisma's do.
ignoredBuiltDependencies:
  - "@prisma/engines"
  - "@nestjs/core"
  - esbuild
  - prisma
  - sharp

# Debian's sh dies of Ctrl-C even when the script stops cleanly, and pnpm then reports a failure.
shellEmulator: true
