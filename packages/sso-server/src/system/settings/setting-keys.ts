// The settings as a flat list, each with the environment variable that its key implies.
import { z } from 'zod';
import { settingsSchema } from './settings.js';

export interface SettingKey {
  path: string[];
  /** `tls.cert` is `SSO_TLS_CERT`, and `dataDir` is `SSO_DATA_DIR`. */
  variable: string;
  schema: z.ZodType;
}

function groupIn(schema: z.core.$ZodType): z.ZodObject | undefined {
  if (schema instanceof z.ZodObject) return schema;
  if (schema instanceof z.ZodPrefault || schema instanceof z.ZodOptional) return groupIn(schema.unwrap());
  return undefined;
}

function keysOf(group: z.ZodObject, parent: string[]): SettingKey[] {
  return Object.entries(group.shape).flatMap(([name, schema]): SettingKey[] => {
    const path = [...parent, name];
    const inner = groupIn(schema);
    if (inner) return keysOf(inner, path);
    const words = path.join('_').replace(/[A-Z]/g, '_$&');
    return [{ path, variable: `SSO_${words.toUpperCase()}`, schema }];
  });
}

export const settingKeys: readonly SettingKey[] = keysOf(settingsSchema, []);
