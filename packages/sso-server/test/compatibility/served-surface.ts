// The part of the public surface that a running server describes itself: the API's parameters and fields, and the metrics.
import { createToken } from '../../src/admin/api-tokens.js';
import { operator } from '../../src/cli/run.js';
import { startHallpass } from '../support/hallpass.js';
import { keysIn } from './schema-keys.js';

const METRICS_TOKEN = 'a-token-that-is-long-enough-for-the-metrics';

function operationLines(name, { parameters, requestBody, responses }) {
  const fieldsOf = (message, prefix) => keysIn(message?.content?.['application/json']?.schema ?? {}, prefix);
  return [
    ...parameters.filter((one) => one.in === 'query').map((one) => `${name} ?${one.name}`),
    ...fieldsOf(requestBody, `${name} body`),
    ...Object.entries(responses).flatMap(([status, reply]) => [
      `${name} ${status}`,
      ...fieldsOf(reply, `${name} ${status} reply`),
    ]),
  ];
}

function apiLines({ paths, components }) {
  return [
    ...Object.entries(paths).flatMap(([path, operations]) =>
      Object.entries(operations).flatMap(([method, operation]) =>
        operationLines(`api ${method.toUpperCase()} ${path.replace(/\{\w+\}/g, '*')}`, operation),
      ),
    ),
    ...keysIn(components.responses.Error.content['application/json'].schema, 'api error'),
  ];
}

function metricLines(text) {
  return [...text.matchAll(/^(hallpass_\w+)(\{.*\})?/gm)].flatMap(([, name, labels = '']) => [
    `metric ${name}`,
    ...[...labels.matchAll(/(\w+)="/g)].map(([, label]) => `metric ${name} ${label}`),
  ]);
}

export async function servedSurface() {
  const sso = await startHallpass({ settings: { metricsToken: METRICS_TOKEN } });
  try {
    // A metric shows its labels only once it has counted something.
    await sso.validate('https://app.test/', 'ST-made-up');
    const { secret } = (await createToken(sso.site, operator(), { name: 'surface', scopes: ['sso:*'] }))
      .value;
    const get = (route, token) => fetch(sso.at(route), { headers: { authorization: `Bearer ${token}` } });
    const api = await (await get('/api/v1/openapi.json', secret)).json();
    const metrics = await get('/metrics', METRICS_TOKEN);
    return [...apiLines(api), ...metricLines(await metrics.text())];
  } finally {
    await sso.stop();
  }
}
