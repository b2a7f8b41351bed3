// Settings of sign-in protection and self-service.

export const accountSettings = {};
