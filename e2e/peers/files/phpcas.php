<?php
// An app protected by phpCAS. phpcas.ts describes the settings in PEER.
require_once 'CAS.php';

$peer = json_decode(getenv('PEER'));
$cas = parse_url($peer->casUrl);
$version = [
    'CAS 1' => CAS_VERSION_1_0,
    'CAS 2' => CAS_VERSION_2_0,
    'CAS 3' => CAS_VERSION_3_0,
    'SAML 1.1' => SAML_VERSION_1_1,
][$peer->protocol];
$server = [$version, $cas['host'], $cas['port'], $cas['path'] ?? '', $peer->url];

// Cookies ignore ports, and every test app is on one host.
session_name('php' . parse_url($peer->url, PHP_URL_PORT));

if ($peer->proxy ?? false) {
    phpCAS::proxy(...$server);
    phpCAS::setFixedCallbackURL("$peer->url/pgt");
    phpCAS::setPGTStorageFile(getcwd());
} else {
    phpCAS::client(...$server);
}
if (isset($peer->acceptChain)) {
    phpCAS::allowProxyChain(new CAS_ProxyChain($peer->acceptChain));
}
phpCAS::setCasServerCACert($peer->caFile);
phpCAS::handleLogoutRequests(true, ['127.0.0.1']);
phpCAS::forceAuthentication();

$page = ['user' => phpCAS::getUser(), 'attributes' => (object) phpCAS::getAttributes(), 'proxies' => phpCAS::getProxies()];
if (isset($_GET['call'])) {
    $called = phpCAS::serviceWeb($_GET['call'], $code, $output);
    $page['called'] = ($called ? json_decode($output) : null) ?? ['error' => $output];
}
header('Content-Type: application/json');
echo json_encode($page);
