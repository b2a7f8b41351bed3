"""Creates the database, and registers every loopback URL with all attributes released."""
import django
from django.apps import apps
from django.core.management import call_command

django.setup()
call_command("migrate", verbosity=0)
service = apps.get_model("cas_server.ServicePattern").objects.create(
    name="loopback", pattern=r"^https?://127\.0\.0\.1:\d+([/?].*)?$", single_log_out=True
)
apps.get_model("cas_server.ReplaceAttributName").objects.create(name="*", service_pattern=service)
