// Reads the lines of a shiro.ini's `[main]` section that change what a filter's name means.

export interface FilterSetting {
  /** The Java class that takes the name, unless it is the one that has that name anyway. */
  replacedBy?: string | undefined;
  /** The value of `NAME.enabled`, as written. */
  enabled?: string;
}

const STOCK_CLASSES: Record<string, string> = {
  anon: 'AnonymousFilter',
  authc: 'FormAuthenticationFilter',
  authcBasic: 'BasicHttpAuthenticationFilter',
  authcBearer: 'BearerHttpAuthenticationFilter',
  invalidRequest: 'InvalidRequestFilter',
  logout: 'LogoutFilter',
  noSessionCreation: 'NoSessionCreationFilter',
  perms: 'PermissionsAuthorizationFilter',
  port: 'PortFilter',
  rest: 'HttpMethodPermissionFilter',
  roles: 'RolesAuthorizationFilter',
  ssl: 'SslFilter',
  user: 'UserFilter',
};

export function readFilterSettings(lines: readonly { text: string }[]): Map<string, FilterSetting> {
  const settings = new Map<string, FilterSetting>();
  for (const { text } of lines) {
    // Shiro also takes a colon or a space for the equals sign.
    const [, name, property, value] = /^([\w-]+)(\.enabled|\.class)?[\s:=]+([^\s#;]*)/.exec(text) ?? [];
    if (name === undefined || value === undefined) continue;
    const change =
      property === '.enabled' ? { enabled: value } : { replacedBy: isStock(name, value) ? undefined : value };
    settings.set(name, { ...settings.get(name), ...change });
  }
  return settings;
}

function isStock(name: string, className: string): boolean {
  return (
    /^(?:org\.apache\.shiro|io\.buji\.pac4j)\./.test(className) &&
    className.endsWith(`.${STOCK_CLASSES[name]}`)
  );
}
