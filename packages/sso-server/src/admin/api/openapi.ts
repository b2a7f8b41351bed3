// The OpenAPI 3.1 document, made from the schemas that check each request.
import { z } from 'zod';
import { API_PATH, type Endpoint, errorBody } from './endpoint.js';
import { ENDPOINTS } from './endpoints.js';

export function openApiDocument(baseUrl: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const endpoint of ENDPOINTS) {
    const path = endpoint.path.replace(/:(\w+)/, '{$1}');
    paths[path] = { ...paths[path], [endpoint.method]: operationOf(endpoint) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Hallpass administration', version: '1' },
    servers: [{ url: baseUrl + API_PATH }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: {
        Error: { description: 'The request was refused, or failed.', content: json(errorBody, 'output') },
      },
    },
  };
}

function operationOf({ method, path, summary, right, query, body, response, creates }: Endpoint): object {
  const content =
    response === 'text/csv'
      ? { [response]: { schema: { type: 'string' } } }
      : response && json(response, 'output');
  return {
    operationId: method + path.replace(/\W+(\w)/g, (_match, letter: string) => letter.toUpperCase()),
    summary,
    description: `Needs the permission \`${right}\`.`,
    parameters: parametersOf(path, query),
    ...(body && { requestBody: { required: true, content: json(body, 'input') } }),
    responses: {
      [creates ? 201 : content ? 200 : 204]: { description: 'Done.', content },
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

function parametersOf(path: string, query: z.ZodObject = z.object({})): object[] {
  const [, name] = /:(\w+)/.exec(path) ?? [];
  const { properties = {}, required = [] } = schemaOf(query, 'input');
  return [
    ...(name ? [{ name, in: 'path', required: true, schema: { type: 'string' } }] : []),
    ...Object.entries(properties).map(([key, schema]) => ({
      name: key,
      in: 'query',
      required: required.includes(key),
      schema,
    })),
  ];
}

function json(schema: z.ZodType, io: 'input' | 'output'): object {
  return { 'application/json': { schema: schemaOf(schema, io) } };
}

function schemaOf(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}
