// What the SDK's own pages say, in the languages of the server's pages.
import type { SsoErrorCode } from '../errors.js';
import type { SsoRequest } from './request.js';

const ENGLISH = {
  language: 'en',
  home: 'Home',
  tryAgain: 'Try again',
  signOut: 'Sign out',
  signInAgain: 'Sign in again',
  signInInNewTab: 'Sign in, in a new tab',
  notSignedIn: 'Not signed in',
  signInFirst: 'You need to sign in first.',
  formNotSent: 'Your form was not sent',
  howToResend: 'You need to sign in first. Then come back to this tab and reload it, to send the form again.',
  fromAnotherSite: 'It came from another site. Open this app, and fill in the form there.',
  accessDenied: 'Access denied',
  noRights: 'Your account does not have the rights for this.',
  signedOut: 'Signed out',
  signedOutHere: 'You have signed out of this app. You are still signed in to the others.',
  badAddress: 'Bad address',
  signInFailed: 'Sign-in failed',
  notAvailable: 'This page is not available',
};

export type Texts = typeof ENGLISH & {
  /** Shown above a fault's own message, which is in English and has the detail. */
  readonly faults?: Record<SsoErrorCode, string>;
};

const CHINESE: Texts = {
  language: 'zh-CN',
  home: '首页',
  tryAgain: '重试',
  signOut: '退出登录',
  signInAgain: '重新登录',
  signInInNewTab: '在新标签页中登录',
  notSignedIn: '尚未登录',
  signInFirst: '请先登录。',
  formNotSent: '表单未提交',
  howToResend: '请先登录，然后回到此标签页并刷新，即可重新提交表单。',
  fromAnotherSite: '此表单来自其他网站。请打开此应用，并在其中填写表单。',
  accessDenied: '无权访问',
  noRights: '您的账号没有执行此操作的权限。',
  signedOut: '已退出登录',
  signedOutHere: '您已退出此应用，其他应用仍保持登录。',
  badAddress: '地址有误',
  signInFailed: '登录失败',
  notAvailable: '此页面暂时无法访问',
  faults: {
    ambiguous_path: '此路径有多种解读方式，请检查地址。',
    cookie_refused: '浏览器没有发回此应用的 Cookie，请允许 Cookie 后重试。',
    invalid_logout_message: '无法读取退出登录消息。',
    ticket_refused: '登录服务器没有确认此次登录。',
    body_too_slow: '请求内容未能及时送达。',
    body_too_large: '请求内容过大。',
    redirect_loop: '页面反复跳转，请联系此应用的管理员。',
    proxy_ticket_refused: '此应用无法代表您访问其他服务。',
    server_reply_invalid: '无法读取登录服务器的答复。',
    server_unavailable: '登录服务器暂时不可用。',
    store_unavailable: '此应用的会话存储暂时不可用。',
    realm_unavailable: '无法加载您的角色和权限。',
  },
};

/** By `Accept-Language` (RFC 9110 §12.5.4). */
export function textsFor({ headers }: Pick<SsoRequest, 'headers'>): Texts {
  const [best] = (headers['accept-language'] ?? '')
    .toLowerCase()
    .split(',')
    .map((item) => ({ tag: item.trim(), weight: Number(/;\s*q=([\d.]+)/.exec(item)?.[1] ?? 1) }))
    .filter(({ tag, weight }) => weight > 0 && /^(?:en|zh)\b/.test(tag))
    .sort((one, other) => other.weight - one.weight);
  return best?.tag.startsWith('zh') ? CHINESE : ENGLISH;
}
