"""A Flask app that signs in through Authlib."""
import json
import os

from authlib.integrations.flask_client import OAuth
from flask import Flask, redirect, session

peer = json.loads(os.environ["PEER"])
app = Flask(__name__)
app.secret_key = os.urandom(24)
provider = OAuth(app).register(
    "hallpass",
    client_id=peer["clientId"],
    client_secret=peer["secret"],
    server_metadata_url=peer["issuer"] + "/.well-known/openid-configuration",
    client_kwargs={"scope": "openid profile email"},
)


@app.route("/app/")
def page():
    if "claims" not in session:
        return provider.authorize_redirect(peer["url"] + "/callback")
    return {"user": session["claims"]["preferred_username"], "attributes": session["claims"]}


@app.route("/callback")
def callback():
    token = provider.authorize_access_token()
    session["claims"] = {**token["userinfo"], **provider.userinfo(token=token)}
    return redirect("/app/")


app.run("127.0.0.1", peer["port"], ssl_context=(peer["certFile"], peer["keyFile"]))
