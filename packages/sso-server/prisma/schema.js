// A whole Prisma schema for one provider, around the shared models.
import { readFileSync } from 'node:fs';

export const PROVIDERS = ['sqlite', 'postgresql'];

export function currentModels() {
  return readFileSync(new URL('models.prisma', import.meta.url), 'utf8');
}

export function schemaFor(provider, models = currentModels()) {
  return `generator client {
  provider            = "prisma-client"
  output              = "./${provider}"
  moduleFormat        = "esm"
  importFileExtension = "js"
  compilerBuild       = "small"
}

datasource db {
  provider = "${provider}"
}

${models}`;
}
