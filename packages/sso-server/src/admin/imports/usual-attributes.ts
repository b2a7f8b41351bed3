// Attribute names that are known everywhere, as directories spell them.

export const USUAL_ATTRIBUTES: readonly string[] = [
  ...['displayName', 'givenName', 'firstName', 'lastName', 'fullName', 'memberOf', 'mail', 'uid', 'cn', 'sn'],
  ...['telephoneNumber', 'employeeNumber', 'employeeId', 'employeeType', 'studentId', 'departmentNumber'],
  ...['sAMAccountName', 'userPrincipalName', 'eduPersonPrincipalName', 'eduPersonAffiliation'],
  ...['eduPersonScopedAffiliation', 'eduPersonEntitlement', 'isMemberOf'],
];
