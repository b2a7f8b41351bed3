#!/bin/sh
printf 'Content-Type: text/plain; charset=utf-8\n\n'
tr '\0' '\n' < /proc/$$/environ | grep -E '^(SAML|MELLON)_'
