// Has the browser use or create a passkey, and posts its answer in a form, since the pages' policy allows no `fetch`.
const box = document.getElementById('passkey');
const button = box.querySelector('button');
const { get, create, fields, action, failed, duplicate, autofills } = box.dataset;

/** A browser takes one request at a time, and autofill keeps one open. */
let running = new AbortController();

/**
 * @param {CredentialMediationRequirement} [mediation]
 * @returns {Promise<PublicKeyCredential>}
 */
function askBrowser(mediation) {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  if (create) {
    const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(JSON.parse(create));
    return navigator.credentials.create({ publicKey, signal });
  }
  const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(JSON.parse(get));
  return navigator.credentials.get({ publicKey, signal, mediation });
}

/**
 * The fields of the form around the button, without the proofs that the passkey stands in for.
 * @returns {HTMLInputElement[]}
 */
function ownInputs() {
  const inputs = [...(button.form?.querySelectorAll('input') ?? [])];
  return inputs.filter(({ name }) => !['', 'password', 'code', 'captcha'].includes(name));
}

/**
 * @param {PublicKeyCredential} credential
 * @returns {void}
 */
function send(credential) {
  const inputs = button.form ? ownInputs() : document.querySelectorAll('input[type=checkbox]:checked');
  const values = new URLSearchParams(fields ? JSON.parse(fields) : []);
  for (const { name, value, type, checked } of inputs)
    if (type !== 'checkbox' || checked) values.set(name, value);
  values.set('using', 'passkey');
  values.set('credential', JSON.stringify(credential));

  const form = Object.assign(document.createElement('form'), { method: 'post' });
  const target = action || button.form?.getAttribute('action');
  if (target) form.action = target;
  for (const [name, value] of values) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(form);
  form.submit();
}

/**
 * @param {string} text
 * @returns {void}
 */
function showProblem(text) {
  box.querySelector('[role=alert]')?.remove();
  const notice = Object.assign(document.createElement('p'), { className: 'notice error', textContent: text });
  notice.setAttribute('role', 'alert');
  box.prepend(notice);
}

/** @returns {Promise<void>} */
async function offerAutofill() {
  if (autofills === undefined || !(await PublicKeyCredential.isConditionalMediationAvailable?.())) return;
  // Nobody has asked for this request, so its failure is not worth a message.
  askBrowser('conditional').then(send, () => {});
}

/**
 * @param {Event} event
 * @returns {Promise<void>}
 */
async function press(event) {
  event.preventDefault();
  if (!ownInputs().every((input) => input.reportValidity())) return;
  try {
    send(await askBrowser());
  } catch (error) {
    if (error.name === 'AbortError') return;
    showProblem((error.name === 'InvalidStateError' && duplicate) || failed);
    await offerAutofill();
  }
}

if (window.PublicKeyCredential?.parseRequestOptionsFromJSON && PublicKeyCredential.prototype.toJSON) {
  box.hidden = false;
  document.getElementById('passkey-unsupported')?.remove();
  button.addEventListener('click', press);
  offerAutofill();
}
