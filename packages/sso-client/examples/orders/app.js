// An Express app with a bearer-token API. The server says who has which role; this app says what a role may do.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createSso } from '@hallpass/sso-client/express';
import express from 'express';
import { address, links, ssoOptions } from '../shared/environment.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const PERMISSIONS = new Map([
  ['reader', ['order:read']],
  ['editor', ['order:read,create']],
  ['manager', ['order:*']],
]);
const LARGE_QUANTITY = 100;

const orders = [
  { id: 1, item: 'Notebooks', quantity: 40, orderedBy: 'alice' },
  { id: 2, item: 'Desk lamps', quantity: 6, orderedBy: 'alice' },
];

const sso = createSso({
  ...ssoOptions,
  rules: readFileSync(here('rules.ini')),
  realm: async ({ attributes: { roles = [] } }) => ({
    roles,
    permissions: roles.flatMap((role) => PERMISSIONS.get(role) ?? []),
  }),
});

const app = express().set('views', here('views')).set('view engine', 'ejs');
app.use(sso.callback(), sso.logout(), sso.security());
app.use(express.static(here('../shared/public')), express.json());

// `res.locals` holds `subject` and the view helpers, `sso`.
app.get('/', (req, res) =>
  res.set('cache-control', 'no-store').render('home', { orders, links, path: req.path }),
);

app.get('/export.csv', (_req, res) => {
  res
    .type('csv')
    .send(['id,quantity', ...orders.map(({ id, quantity }) => `${id},${quantity}`), ''].join('\n'));
});

app.get('/api/me', ({ subject: { username, roles, permissions } }, res) =>
  res.json({ username, roles, permissions }),
);

app.get('/api/orders', (_req, res) => res.json(orders));

app.post('/api/orders', (req, res) => {
  const { item, quantity } = req.body ?? {};
  if (typeof item !== 'string' || !Number.isInteger(quantity) || quantity < 1) {
    return res
      .status(400)
      .json({ error: 'invalid_order', message: 'Send JSON such as {"item":"Pens","quantity":3}.' });
  }
  if (quantity > LARGE_QUANTITY) req.subject.checkPermission('order:approve');
  const order = { id: orders.length + 1, item, quantity, orderedBy: req.subject.username };
  orders.push(order);
  res.status(201).json(order);
});

app.use(sso.errorHandler());
app.listen(...address, (error) => {
  if (error) throw error;
});
