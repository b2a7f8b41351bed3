// Which attribute names can be released. In CAS 3 replies a name becomes an XML element.

/**
 * The elements of a CAS reply. Clients search the whole document for these by name, so an attribute called `user` could
 * stand in for the user name.
 */
const RESERVED = new Set(
  [
    'serviceResponse',
    'authenticationSuccess',
    'authenticationFailure',
    'user',
    'attributes',
    'attribute',
    'proxyGrantingTicket',
    'proxies',
    'proxy',
    'proxySuccess',
    'proxyFailure',
    'proxyTicket',
    'authenticationDate',
    'longTermAuthenticationRequestTokenUsed',
    'isFromNewLogin',
    '__proto__',
  ].map((name) => name.toLowerCase()),
);

/** Names that parsers of every XML 1.0 edition accept: Latin, Greek, Cyrillic, kana, Han and Hangul letters. */
const LETTER = 'A-Za-z_À-ÖØ-öø-ıΑ-ΡΣ-ώА-яぁ-ゔァ-ヺ一-龥가-힣';
const ELEMENT_NAME = new RegExp(`^[${LETTER}][${LETTER}0-9.-]*$`);

export function attributeNameProblem(name: string): string | undefined {
  if (RESERVED.has(name.toLowerCase())) return 'is a name that CAS replies use themselves';
  if (!ELEMENT_NAME.test(name)) {
    return 'cannot be an XML element name, which starts with a letter and holds only letters, digits, ".", "-" and "_"';
  }
  return undefined;
}
