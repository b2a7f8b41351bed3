"""Mounts django-cas-server at /cas, and gives SQLite its fastest settings."""
from django.db.backends.signals import connection_created
from django.urls import include, path


def tune(connection, **_):
    cursor = connection.cursor()
    cursor.execute("PRAGMA journal_mode=WAL")
    cursor.execute("PRAGMA synchronous=OFF")


connection_created.connect(tune)
urlpatterns = [path("cas/", include("cas_server.urls", namespace="cas_server"))]
