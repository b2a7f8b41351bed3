#!/usr/bin/php
<?php
// Shows what mod_auth_openidc passed on. Its claims arrive as variables.
$claims = [];
foreach (getenv() as $name => $value) {
    if (str_starts_with($name, 'OIDC_CLAIM_')) {
        $claims[substr($name, strlen('OIDC_CLAIM_'))] = explode(',', $value);
    }
}
echo "Content-Type: application/json\n\n";
echo json_encode(['user' => getenv('REMOTE_USER'), 'attributes' => (object) $claims]);
