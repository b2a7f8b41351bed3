import { scratchDir } from '@hallpass/test-rig';
import { describe, expect, test } from 'vitest';
import type { Account } from '../../../directory/accounts/account.js';
import { admit } from '../../../directory/services/admission.js';
import { serviceDefinition } from '../../../directory/services/definition.js';
import { indexServices } from '../../../directory/services/registry.js';
import { planImport } from './plan-import.js';
import { readRegistry } from './registry-files.js';

const APP = 'https://app.example.test/page';
const of = (name: string, fields = {}) => ({ '@class': `org.apereo.cas.services.${name}`, ...fields });
const list = (...items: unknown[]) => ['java.util.ArrayList', items];
const map = (fields: object) => ({ '@class': 'java.util.HashMap', ...fields });
const strategy = (fields: object) => ({
  accessStrategy: of('DefaultRegisteredServiceAccessStrategy', fields),
});
const releasing = (kind: string, fields = {}) => ({
  attributeReleasePolicy: of(`${kind}AttributeReleasePolicy`, fields),
});
const app = (fields = {}) =>
  of('CasRegisteredService', {
    id: 1,
    name: 'App',
    serviceId: '^https://app\\.example\\.test/.*',
    ...fields,
  });
const CATCH_ALL = app({
  id: 99,
  name: 'All',
  serviceId: '^https://[^/]+\\.example\\.test/.*',
  evaluationOrder: 99,
});

async function imported(...files: (object | string | Buffer)[]) {
  const contents = files.map((file) =>
    typeof file === 'string' || Buffer.isBuffer(file) ? file : JSON.stringify(file),
  );
  const dir = scratchDir(Object.fromEntries(contents.map((content, index) => [`${index}.json`, content])));
  const plan = planImport(await readRegistry(dir, {}));
  const registry = indexServices(
    plan.flatMap(({ name, definition }) =>
      definition ? [{ name, ...serviceDefinition.parse(definition) }] : [],
    ),
  );
  const enter = (attributes = {}, url = APP) => {
    const service = registry.find(url)?.service;
    const account = { username: 'alice', roles: [], permissions: [], attributes } as unknown as Account;
    const admission = service && admit(service, account, { secondFactor: false });
    return admission?.ok ? admission.release : undefined;
  };
  const [first] = plan.filter(({ file }) => file === '0.json');
  return { ...first, plan, enter, serviceFor: (url: string) => registry.find(url)?.service.name };
}

describe('files as people keep them', () => {
  const KEPT = `/* The library's app */
{
  "@class" : "org.jasig.cas.services.RegexRegisteredService", // the old name
  # two slashes in a string are no comment
  "serviceId" : "^https://app\\\\.example\\\\.test/.*",
  name: Bücherei
  "id" : 9007199254740993,
  "description" : '''
                  Two
                  lines''',
  "logoutUrl" : null,
  "attributeReleasePolicy" : {
    "@class" : "org.jasig.cas.services.ReturnAllowedAttributeReleasePolicy",
    "allowedAttributes" : [ "java.util.ArrayList", [ "cn", "mail", ] ],
  },
}`;

  test.each([
    ['UTF-8', KEPT],
    ['a byte-order mark and CRLF', `\ufeff${KEPT.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${KEPT}`, 'utf16le')],
    ['Windows-1252', Buffer.from(KEPT, 'latin1')],
  ])('comments, trailing commas, wrappers and old class names are read in %s', async (_, content) => {
    expect((await imported(content)).plan).toEqual([
      {
        file: '0.json',
        name: 'bücherei-9007199254740993',
        id: '9007199254740993',
        definition: {
          pattern: '(?i)^https://app\\.example\\.test/.*',
          title: 'Bücherei',
          description: 'Two\nlines',
          release: ['cn', 'mail'],
        },
        refusals: [],
        warnings: [],
      },
    ]);
  });

  test('the defaults that a management app writes out change nothing', async () => {
    const verbose = app({
      ...strategy({
        order: 0,
        enabled: 'true',
        requiredAttributes: map({}),
        delegatedAuthenticationPolicy: of('DefaultRegisteredServiceDelegatedAuthenticationPolicy', {
          allowedProviders: list(),
          exclusive: false,
        }),
      }),
      expirationPolicy: of('DefaultRegisteredServiceExpirationPolicy', {
        deleteWhenExpired: false,
        expirationDate: null,
      }),
      multifactorPolicy: of('DefaultRegisteredServiceMultifactorPolicy', {
        multifactorAuthenticationProviders: list(),
        failureMode: 'NOT_SET',
      }),
      usernameAttributeProvider: of('DefaultRegisteredServiceUsernameProvider', {
        canonicalizationMode: 'NONE',
        encryptUsername: false,
      }),
      singleSignOnParticipationPolicy: of('ChainingRegisteredServiceSingleSignOnParticipationPolicy', {
        policies: list(),
      }),
      proxyPolicy: of('RefuseRegisteredServiceProxyPolicy'),
      requiredHandlers: list(),
      environments: list(),
      properties: map({}),
      logoutType: 'BACK_CHANNEL',
    });
    expect((await imported(verbose)).plan).toEqual((await imported(app())).plan);
  });

  test('folders are read recursively, but not hidden ones', async () => {
    const dir = scratchDir({ 'a/b/app.JSON': JSON.stringify(app()), '.git/x.json': '{', 'notes.txt': 'x' });
    expect(planImport(await readRegistry(dir, {})).map(({ file }) => file)).toEqual(['a/b/app.JSON']);
  });

  test('a copy of a file is skipped', async () => {
    const { plan, serviceFor } = await imported(app(), app());
    expect(plan[1]).toMatchObject({ definition: undefined, warnings: ['it is a copy of 0.json'] });
    expect(serviceFor(APP)).toBe('app-1');
  });
});

describe('URLs', () => {
  const matching = (kind: string, serviceId: string) => ({
    serviceId,
    matchingStrategy: of(`${kind}RegisteredServiceMatchingStrategy`),
  });

  test.each([
    [{}, 'https://APP.example.test/Page', 'https://evil.test/?https://app.example.test/'],
    [{ serviceId: 'https://a\\.test/x|https://b\\.test/y' }, 'https://b.test/Y', 'https://a.test/xy'],
    [{ serviceId: '\\Qhttps://a.test/\\E\\u0078' }, 'https://a.test/x', 'https://a-test/x'],
    [{ serviceId: 'https://a\\.test/%7Eb/é\\|c' }, 'https://a.test/%7Eb/é|c', 'https://a.test/b/é|c'],
    [matching('Literal', 'https://a.test/x?y=1'), 'https://a.test/x?y=1', 'https://a.test/X?y=1'],
    [matching('PartialRegex', '^https://a\\.test/x'), 'https://a.test/xy', 'https://b.test/https://a.test/x'],
    [
      of('RegisteredServiceImpl', { serviceId: 'https://*.a.test/**' }),
      'https://b.a.test/x/y',
      'https://b.test/x.a.test/',
    ],
  ])('%j covers %s and not %s', async (fields, inside, outside) => {
    const { serviceFor } = await imported(app(fields));
    expect([serviceFor(inside), serviceFor(outside)]).toEqual(['app-1', undefined]);
  });

  test('the lowest evaluationOrder wins, then the name, whatever the order of the files', async () => {
    const { plan } = await imported(
      app({ id: 1, name: 'a', evaluationOrder: 10 }),
      app({ id: 2, name: 'C', evaluationOrder: '9' }),
      app({ id: 3, name: 'b', evaluationOrder: 9 }),
      app({ id: 4, name: 'z' }),
    );
    expect(plan.map(({ name }) => name)).toEqual(['z-4', 'b-3', 'c-2', 'a-1']);
  });

  test.each([
    '.*',
    '^(https|imaps)://.*',
    '^https://app\\.example\\.test.*',
    '^https://app\\.example\\.test/?.*',
    '^https://.*\\.example\\.test/.*',
    '^https://[^/]+/app/.*',
    '^https://app\\.example\\.[a-z]+/.*',
    '^https://[a-z]*example\\.test/.*',
    '^https://a\\.test/.*|^https://b\\.test(.+)',
  ])('%s is reported as having an open-ended host', async (serviceId) => {
    expect((await imported(app({ serviceId }))).warnings).toEqual([
      expect.stringContaining('open-ended host'),
    ]);
  });

  test.each([
    '^https?://app\\.example\\.test(:\\d+)?(/.*)?$',
    '^https://([a-z0-9-]+\\.)*example\\.test/.*',
    '^https:\\/\\/(a|b)[.]example[.]test\\/.*',
    '^https://[^/]+\\.example\\.test/.*',
  ])('%s gets no warning', async (serviceId) => {
    expect((await imported(app({ serviceId }))).warnings).toEqual([]);
  });

  test('a bare dot in a host is reported', async () => {
    expect((await imported(app({ serviceId: 'https://a.example.test/.*' }))).warnings?.[0]).toContain(
      'bare "."',
    );
  });

  test.each([
    ['another protocol', of('SamlRegisteredService', { id: 1, name: 'Federation', serviceId: '.+' })],
    ['a serviceId that Java rejects too', app({ serviceId: 'https://app.example.test/**' })],
    ['an empty file', ''],
  ])('%s is refused and, as in Apereo, takes no URL from the others', async (_, file) => {
    const { refusals, serviceFor } = await imported(file, CATCH_ALL);
    expect(refusals).toHaveLength(1);
    expect(serviceFor(APP)).toBe('all-99');
  });
});

describe('access is never weaker', () => {
  test.each<[string, object | string]>([
    [
      'GroovyRegisteredServiceAccessStrategy',
      app({ accessStrategy: of('GroovyRegisteredServiceAccessStrategy') }),
    ],
    [
      'org.example.Default',
      app({ accessStrategy: { '@class': 'org.example.DefaultRegisteredServiceAccessStrategy' } }),
    ],
    ['org.example.Service', app({ '@class': 'org.example.Service' })],
    ['runs no scripts', app(strategy({ requiredAttributes: map({ cn: list('groovy { return true }') }) }))],
    [
      'runs no scripts',
      app(releasing('ReturnMapped', { allowedAttributes: map({ cn: 'file:/etc/cas/cn.groovy' }) })),
    ],
    ['accessStrategy.activationCriteria', app(strategy({ activationCriteria: {} }))],
    ['acessStrategy', app({ acessStrategy: { enabled: false } })],
    ['accessStrategy.enabled', app(strategy({ enabled: 'no' }))],
    ['lists no value', app(strategy({ requiredAttributes: map({ cn: list() }) }))],
    ['"(?!"', app(strategy({ rejectedAttributes: map({ cn: list('^(?!alice)') }) }))],
    [
      'time limits',
      app({
        accessStrategy: of('TimeBasedRegisteredServiceAccessStrategy', {
          endingDateTime: '2099-01-01T00:00Z',
        }),
      }),
    ],
    ['time limits', app({ expirationPolicy: { expirationDate: '2099-01-01' } })],
    ['requiredHandlers', app({ requiredHandlers: list('X509') })],
    [
      'requiredAuthenticationHandlers',
      app({ authenticationPolicy: { requiredAuthenticationHandlers: list('Ldap') } }),
    ],
    ['exclusive', app(strategy({ delegatedAuthenticationPolicy: { exclusive: true } }))],
    [
      'forceExecution',
      app({
        multifactorPolicy: { multifactorAuthenticationProviders: list('mfa-duo'), forceExecution: true },
      }),
    ],
    [
      'Anonymous',
      app({ usernameAttributeProvider: of('AnonymousRegisteredServiceUsernameAttributeProvider') }),
    ],
    ['templateName', app({ templateName: 'StaffOnly' })],
    ['evaluationOrder', app({ evaluationOrder: 'last' })],
    ['"(?!"', app({ serviceId: '^https://app\\.example\\.test/(?!(admin|root)).*' })],
    ['"[a-z&&[^x]]"', app({ serviceId: '^https://app\\.example\\.test/[a-z&&[^x]]+' })],
    ['"\\1"', app({ serviceId: '^https://a(p)\\1\\.example\\.test/.*' })],
    ['"*+"', app({ serviceId: '^https://app\\.example\\.test/.*+' })],
    ['at line 3', '{\n"id": 1, "serviceId": "^https://app\\\\.example\\\\.test/.*",\n"name" "App"\n}'],
    ['not valid JSON', '{ "serviceId": "^https://app\\.example\\.test/.*" }'],
  ])('a refusal that names %s closes the URLs to a broader service too (%#)', async (reason, file) => {
    const { refusals, serviceFor } = await imported(file, CATCH_ALL);
    expect(refusals?.join('\n')).toContain(reason);
    expect(serviceFor(APP)).toBeUndefined();
    expect(serviceFor('https://other.example.test/')).toBe('all-99');
  });

  test('a client whose file cannot be parsed is refused for that reason', async () => {
    const whole = JSON.stringify(of('OidcRegisteredService', { clientId: 'app', serviceId: APP }));
    const { refusals } = await imported(whole.slice(0, -1));
    expect(refusals).toEqual([expect.stringContaining('not valid JSON')]);
  });

  test.each([false, null])(
    'a service with enabled: %j does not fall through to a broader one',
    async (enabled) => {
      const { refusals, serviceFor } = await imported(app(strategy({ enabled })), CATCH_ALL);
      expect([refusals, serviceFor(APP)]).toEqual([[], undefined]);
    },
  );

  test('two services with one id are both refused', async () => {
    const { plan, serviceFor } = await imported(app(), app(strategy({ enabled: false })));
    expect(plan.map(({ refusals }) => refusals)).toEqual([
      [expect.stringContaining('1.json')],
      [expect.stringContaining('0.json')],
    ]);
    expect(serviceFor(APP)).toBeUndefined();
  });

  test('a required value must match whole, and the report says so', async () => {
    const { enter, warnings } = await imported(
      app(strategy({ requiredAttributes: map({ group: list('admin', '^lab-\\d+$', 'a(b') }) })),
    );
    const admitted = ['admin', 'not-admin', 'ADMIN', 'lab-7', 'lab-7x', 'a(b'].filter((group) =>
      enter({ group: [group] }),
    );
    expect(admitted).toEqual(['admin', 'lab-7', 'a(b']);
    expect(warnings).toEqual([expect.stringContaining('"admin" must now match a whole value')]);
  });

  test('a rejected value counts anywhere in the attribute', async () => {
    const { enter } = await imported(
      app(strategy({ caseInsensitive: true, rejectedAttributes: map({ group: list('ban|^x$') }) })),
    );
    expect(
      ['cn=BANNED,ou=a', 'a\nban', 'X', 'xy', 'staff'].filter((group) => enter({ group: [group] })),
    ).toEqual(['xy', 'staff']);
  });

  test.each([
    ['requiredAttributes', true, [false, false, true]],
    ['requiredAttributes', false, [false, true, true]],
    ['rejectedAttributes', true, [true, false, false]],
    ['rejectedAttributes', false, [true, false, false]],
  ])(
    '%s with requireAllAttributes %s treats none, one and both as the strictest Apereo does',
    async (key, requireAllAttributes, admitted) => {
      const { enter } = await imported(
        app(strategy({ requireAllAttributes, [key]: map({ a: list('1'), b: list('2') }) })),
      );
      expect([{}, { a: ['1'] }, { a: ['1'], b: ['2'] }].map((user) => enter(user) !== undefined)).toEqual(
        admitted,
      );
    },
  );

  test.each([
    [strategy({ ssoEnabled: false }), { requireCredentials: true }],
    [
      { singleSignOnParticipationPolicy: of('LastUsedTimeRegisteredServiceSingleSignOnParticipationPolicy') },
      { requireCredentials: true },
    ],
    [
      { multifactorPolicy: { multifactorAuthenticationProviders: list('mfa-duo'), bypassEnabled: true } },
      { requireSecondFactor: true },
    ],
    [{ logoutType: 'NONE' }, { singleLogout: false }],
    [
      { logoutUrl: ['java.net.URL', 'https://app.example.test/slo?a=1'] },
      { logoutUrl: 'https://app.example.test/slo?a=1' },
    ],
  ])('%j becomes %j', async (fields, expected) => {
    expect((await imported(app(fields))).definition).toMatchObject(expected);
  });

  test.each([
    ['^https://app\\.example\\.test/cb', [{ pattern: '(?i)(?:^https://app\\.example\\.test/cb).*' }]],
    ['^https://(?!evil).*', undefined],
    ['', undefined],
  ])('the proxy pattern "%s" gives the callbacks %j', async (pattern, callbacks) => {
    const { definition } = await imported(
      app({ proxyPolicy: of('RegexMatchingRegisteredServiceProxyPolicy', { pattern }) }),
    );
    expect(definition?.disabled).toBeUndefined();
    expect(definition?.proxyCallbacks).toEqual(callbacks);
  });
});

describe('release', () => {
  const USER = { cn: ['Alice'], mail: ['a@example.test'], 'urn:x': ['1'] };
  const allowing = (...names: string[]) => releasing('ReturnAllowed', { allowedAttributes: list(...names) });

  test.each([
    [{}, {}],
    [releasing('DenyAll'), {}],
    [releasing('ReturnAll'), { cn: USER.cn, mail: USER.mail }],
    [allowing('mail', '*'), { mail: USER.mail }],
    [allowing('urn:x'), { _75726e3a78: ['1'] }],
    [
      releasing('ReturnMapped', { allowedAttributes: map({ cn: 'name', mail: list('mail', 'email') }) }),
      { name: USER.cn, mail: USER.mail, email: USER.mail },
    ],
    [
      releasing('Chaining', {
        policies: list(...['cn', 'mail'].map((name) => allowing(name).attributeReleasePolicy)),
      }),
      { cn: USER.cn, mail: USER.mail },
    ],
  ])('%j releases %j', async (fields, attributes) => {
    expect((await imported(app(fields))).enter(USER)).toEqual({ username: 'alice', attributes });
  });

  test.each([
    ['excludedAttributes', releasing('ReturnAll', { excludedAttributes: list('mail') })],
    ['attributeFilter', releasing('ReturnAll', { attributeFilter: { pattern: '^A' } })],
    ['ReturnEncrypted', releasing('ReturnEncrypted', { allowedAttributes: list('mail') })],
    ['"user" is not released', releasing('ReturnMapped', { allowedAttributes: map({ cn: 'user' }) })],
    ['left out: theme, logo', { theme: 'blue', logo: 'https://app.example.test/logo.png' }],
  ])('the service still opens, with nothing released and a warning of %s', async (warning, fields) => {
    const { enter, warnings } = await imported(app(fields));
    expect(enter(USER)?.attributes).toEqual({});
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  test('another attribute can be the user name', async () => {
    const provider = of('PrincipalAttributeRegisteredServiceUsernameProvider', { usernameAttribute: 'mail' });
    expect((await imported(app({ usernameAttributeProvider: provider }))).enter(USER)?.username).toBe(
      'a@example.test',
    );
  });
});

describe('rules that are easy to lose', () => {
  test('an attribute called "comment" is still required', async () => {
    const { enter } = await imported(app(strategy({ requiredAttributes: map({ comment: list('staff') }) })));
    expect(enter()).toBeUndefined();
    expect(enter({ comment: ['staff'] })).toBeDefined();
  });

  test('a required attribute with null for its values closes the service', async () => {
    const { enter, refusals } = await imported(app(strategy({ requiredAttributes: map({ group: null }) })));
    expect(refusals).toEqual([expect.stringContaining('requiredAttributes.group')]);
    expect(enter()).toBeUndefined();
  });

  test('one of several rejected attributes keeps a user out, as in older releases', async () => {
    const rejectedAttributes = map({ status: list('left'), group: list('guests') });
    const { enter, warnings } = await imported(app(strategy({ rejectedAttributes })));
    expect(enter({ status: ['left'], group: ['staff'] })).toBeUndefined();
    expect(enter({ status: ['here'], group: ['staff'] })).toBeDefined();
    expect(warnings).toContainEqual(expect.stringContaining('any one of them'));
  });
});

describe('what Apereo does beside the written rule', () => {
  const naming = (usernameAttribute: string) => ({
    usernameAttributeProvider: of('PrincipalAttributeRegisteredServiceUsernameProvider', {
      usernameAttribute,
    }),
  });
  const mapping = (allowed: object, more = {}) =>
    releasing('ReturnMapped', { allowedAttributes: map(allowed), ...more });

  test.each(['uid', 'UID'])(
    'the user name %s is the attribute that is released under that name',
    async (name) => {
      const { enter } = await imported(app({ ...mapping({ employeeNumber: 'uid' }), ...naming(name) }));
      expect(enter({ uid: ['ann'], employeeNumber: ['1042'] })?.username).toBe('1042');
    },
  );

  test.each([mapping({ a: 'uid', b: 'uid' }), mapping({ a: 'uid' }, { attributeFilter: { pattern: '1' } })])(
    'a user name whose source is in doubt closes the service (%#)',
    async (policy) => {
      const { enter } = await imported(app({ ...policy, ...naming('uid') }));
      expect(enter({ uid: ['ann'], a: ['1'], b: ['2'] })).toBeUndefined();
    },
  );

  test('a well-known attribute is released in any case, under the name that the app knew', async () => {
    const { enter } = await imported(
      app(releasing('ReturnAllowed', { allowedAttributes: list('displayname') })),
    );
    for (const name of ['displayName', 'displayname'])
      expect(enter({ [name]: ['Ann'] })?.attributes).toEqual({ displayname: ['Ann'] });
  });

  test.each([
    ['no "employeeNumber" is refused', naming('employeeNumber')],
    [
      'Apereo took Partner',
      strategy({ delegatedAuthenticationPolicy: { allowedProviders: list('Partner') } }),
    ],
    ['no outside provider', strategy({ delegatedAuthenticationPolicy: { permitUndefined: false } })],
    ['an attribute "memberOf"', strategy({ rejectedAttributes: map({ memberof: list('x') }) })],
  ])('the report says: %s', async (words, fields) => {
    expect((await imported(app(fields))).warnings).toContainEqual(expect.stringContaining(words));
  });

  test('a YAML service gives what its JSON form gives, and keeps its classes', async () => {
    const yaml = (kind: string) => `--- !<org.apereo.cas.services.CasRegisteredService>
serviceId: '^https://app\\.example\\.test/.*'
name: App
id: 1
attributeReleasePolicy: !<org.apereo.cas.services.ReturnAllowedAttributeReleasePolicy>
  allowedAttributes: !<java.util.ArrayList> [mail]
accessStrategy: !<org.apereo.cas.services.${kind}RegisteredServiceAccessStrategy>
  ssoEnabled: false`;
    const read = async (kind: string) =>
      planImport(await readRegistry(scratchDir({ 'a.yml': yaml(kind) }), {}))[0];
    const json = app({
      ...releasing('ReturnAllowed', { allowedAttributes: list('mail') }),
      ...strategy({ ssoEnabled: false }),
    });
    expect((await read('Default')).definition).toEqual((await imported(json)).definition);
    expect((await read('Groovy')).definition).toMatchObject({ disabled: true });
  });

  test('a serviceId with 200,000 unclosed brackets does not stall the import', async () => {
    const { refusals } = await imported(app({ serviceId: `https://a.test/${'['.repeat(200_000)}` }));
    expect(refusals).toHaveLength(1);
  });
});
