#!/usr/bin/php
<?php
// Shows what mod_auth_cas passed on. Its attributes arrive as request headers.
$attributes = [];
foreach (getenv() as $name => $value) {
    if (str_starts_with($name, 'HTTP_CAS_')) {
        $attributes[strtolower(substr($name, strlen('HTTP_CAS_')))] = explode('|', $value);
    }
}
echo "Content-Type: application/json\n\n";
echo json_encode(['user' => getenv('REMOTE_USER'), 'attributes' => (object) $attributes]);
