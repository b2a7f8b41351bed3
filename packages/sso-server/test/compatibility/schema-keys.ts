/** Every key of a JSON schema, at any depth, and each value of a fixed list. Keys of a tagged union are under their `type`. */
export function keysIn(schema, prefix) {
  const { properties = {}, items, additionalProperties, oneOf = [], anyOf = [] } = schema;
  const here = properties.type?.const ? `${prefix}.${properties.type.const}` : prefix;
  return [
    ...(schema.enum ?? []).map((value) => `${prefix} = ${value}`),
    ...Object.entries(properties).flatMap(([key, inner]) => [
      `${here}.${key}`,
      ...keysIn(inner, `${here}.${key}`),
    ]),
    ...[items, additionalProperties, ...oneOf, ...anyOf].flatMap((inner) =>
      inner ? keysIn(inner, prefix) : [],
    ),
  ];
}
