// The parts that need no framework. Every adapter exports them too.
export { matchPath } from './authorization/ant-path.js';
export type { Realm } from './authorization/grants.js';
export { implies } from './authorization/permissions.js';
export type { Rules } from './authorization/rule-syntax.js';
export { type Grants, type RequestSubject, Subject } from './authorization/subject.js';
export type { ViewHelpers } from './authorization/view-helpers.js';
export type { Attributes, Principal } from './cas/principal.js';
export { AuthorizationError, ConfigurationError, SsoError, type SsoErrorCode } from './errors.js';
export type { Reply } from './http/reply.js';
export type { Session, SessionStore } from './sessions/contract.js';
export { type MemoryStoreOptions, memoryStore } from './sessions/memory.js';
export { type RedisClient, type RedisStoreOptions, redisStore } from './sessions/redis.js';
export type {
  CustomFilter,
  Denial,
  FilterInput,
  LogoutEvent,
  LogoutOptions,
  SsoOptions,
} from './setup/options.js';
export type { Sso } from './sso.js';
