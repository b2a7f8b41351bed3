// The API's routes for bringing people in.

import { MOST_UPLOAD_BODY_BYTES } from '../imports/limits.js';
import { uploadReport, uploadUsers, usersUpload } from '../imports/upload-users.js';
import { issuedLinks } from '../users/deliver-links.js';
import { invitationRequest, inviteUsers, issueResetLink, linkRequest } from '../users/password-links.js';
import { changedMembers, changeMembers, memberChange } from '../users/role-members.js';
import type { Endpoint } from './endpoint.js';

export const PEOPLE_ENDPOINTS: Endpoint[] = [
  {
    method: 'post',
    path: '/invitations',
    summary: 'Invite users to choose a password, by mail or by a link to pass on',
    right: 'sso:users:edit',
    body: invitationRequest,
    response: issuedLinks,
    run: inviteUsers,
  },
  {
    method: 'post',
    path: '/users/:name/reset-link',
    summary: 'Mail a user a link to choose a new password, or get it to pass on',
    right: 'sso:users:edit',
    body: linkRequest,
    response: issuedLinks,
    runOn: issueResetLink,
  },
  {
    method: 'patch',
    path: '/roles/:name/members',
    summary: 'Give a role to many users, or take it from them: all or none',
    right: 'sso:users:edit',
    body: memberChange,
    response: changedMembers,
    runOn: changeMembers,
  },
  {
    method: 'post',
    path: '/user-imports',
    summary: 'Create or update the users in a file, or show what that would do',
    right: 'sso:users:edit',
    body: usersUpload,
    mostBytes: MOST_UPLOAD_BODY_BYTES,
    response: uploadReport,
    run: uploadUsers,
  },
];
