// The ceiling for any Koa server here: the two requests of a hop, with tickets in a Map and no checks.
import { randomUUID } from 'node:crypto';
import Koa from 'koa';

const tickets = new Map();

new Koa()
  .use((ctx) => {
    if (ctx.path === '/login') {
      const ticket = `ST-${randomUUID()}`;
      tickets.set(ticket, ctx.cookies.get('user'));
      ctx.redirect(`${ctx.query.service}?ticket=${ticket}`);
    } else {
      ctx.body = `<cas:user>${tickets.get(ctx.query.ticket)}</cas:user>`;
      tickets.delete(ctx.query.ticket);
    }
  })
  .listen(Number(process.argv[2]), '127.0.0.1');
