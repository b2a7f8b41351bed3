// The wiki's documents. Edits last until the app stops.
const list = [
  {
    id: 'welcome',
    title: 'Welcome',
    text: 'You signed in once, at the Hallpass server. Open Orders and you are in there too. Sign out of either app and you are out of both.',
  },
  {
    id: 'permissions',
    title: 'How permissions work',
    text: 'Opening a document takes the permission doc:read:<id>. Readers hold doc:read:welcome,permissions. Editors hold doc:read,edit, which covers every document.',
  },
  {
    id: 'roadmap',
    title: 'Draft roadmap',
    text: 'Only editors see this document in the list, and only they can open its address.',
  },
];

export const docs = new Map(list.map((doc) => [doc.id, doc]));
