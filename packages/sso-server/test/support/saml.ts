// A SAML 1.1 request as a client writes it, and the parts of the answer that clients read.
import { parseStringPromise, processors } from 'xml2js';

export function samlRequest(ticket, attributes = 'RequestID="_1"') {
  return `<?xml version="1.0"?><S:Envelope xmlns:S="http://schemas.xmlsoap.org/soap/envelope/"><S:Header/><S:Body>
<Request xmlns="urn:oasis:names:tc:SAML:1.0:protocol" MajorVersion="1" MinorVersion="1" ${attributes}>
<AssertionArtifact>
  ${ticket}
</AssertionArtifact></Request></S:Body></S:Envelope>`;
}

export async function readSaml(reply) {
  const document = await parseStringPromise(await reply.text(), {
    tagNameProcessors: [processors.stripPrefix],
  });
  const [response] = document.Envelope.Body[0].Response;
  const [assertion] = response.Assertion ?? [];
  const attributes = (assertion?.AttributeStatement[0].Attribute ?? []).map(({ $, AttributeValue }) => [
    $.AttributeName,
    AttributeValue.map((value) => value._),
  ]);
  return {
    response: response.$,
    status: response.Status[0].StatusCode[0].$.Value,
    message: response.Status[0].StatusMessage?.[0],
    user: assertion?.AuthenticationStatement[0].Subject[0].NameIdentifier[0],
    conditions: assertion?.Conditions[0],
    attributes: Object.fromEntries(attributes),
  };
}
