# Puts the app at 127.0.0.1:3000 behind Hallpass, which is at 127.0.0.1:8080 and knows the app as the service `files`.
# This is dynamic configuration, for Traefik's file provider. If SSO_URL has a path, put it before /forward-auth.
http:
  routers:
    files:
      rule: Host(`files.example.org`)
      middlewares: [drop-identity, hallpass-files]
      service: files
      tls: {}
  middlewares:
    # CGI, PHP and WSGI read Remote_User as Remote-User. An empty value removes a header.
    drop-identity:
      headers:
        customRequestHeaders: { Remote_User: "", Remote_Groups: "", Remote_Email: "", Remote_Name: "" }
    hallpass-files:
      # Leave trustForwardHeader off, so that Traefik itself describes the request.
      forwardAuth:
        address: http://127.0.0.1:8080/forward-auth/files
        authResponseHeaders: [Remote-User, Remote-Groups, Remote-Email, Remote-Name]
  services:
    files:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:3000" }]
