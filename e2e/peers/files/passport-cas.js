// An Express 4 app protected by passport-cas, which does not run on Express 5.
import { randomUUID } from 'node:crypto';
import express from 'express';
import session from 'express-session';
import passport from 'passport';
import { Strategy } from 'passport-cas';
import { peer, serve } from './peer-app.js';

const options = {
  version: peer.protocol === 'CAS 1' ? 'CAS1.0' : 'CAS3.0',
  useSaml: peer.protocol === 'SAML 1.1',
  ssoBaseURL: peer.casUrl,
  serverBaseURL: peer.url,
};
passport.use(
  new Strategy(options, (profile, done) => done(null, profile.user ? profile : { user: profile })),
);
passport.serializeUser((profile, done) => done(null, profile));
passport.deserializeUser((profile, done) => done(null, profile));
const signIn = passport.authenticate('cas');

serve(
  express()
    .use(
      session({
        name: `passport${peer.port}`,
        secret: randomUUID(),
        resave: false,
        saveUninitialized: false,
      }),
    )
    .use(passport.session())
    .use((request, response, next) => (request.user ? next() : signIn(request, response, next)))
    .use((request, response) => response.json({ attributes: {}, ...request.user })),
);
