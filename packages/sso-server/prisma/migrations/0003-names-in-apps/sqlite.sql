-- CreateTable
CREATE TABLE "DeletedName" (
    "key" TEXT NOT NULL PRIMARY KEY
);

-- CreateTable
CREATE TABLE "AliasAttribute" (
    "name" TEXT NOT NULL PRIMARY KEY
);

-- CreateTable
CREATE TABLE "Alias" (
    "userKey" TEXT NOT NULL,
    "attribute" TEXT NOT NULL,
    "digest" TEXT NOT NULL,

    PRIMARY KEY ("userKey", "attribute"),
    CONSTRAINT "Alias_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User" ("key") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Alias_attribute_fkey" FOREIGN KEY ("attribute") REFERENCES "AliasAttribute" ("name") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE INDEX "Alias_digest_userKey_idx" ON "Alias"("digest", "userKey");

-- Users who were deleted before this table existed, as far as the audit log remembers them.
INSERT INTO "DeletedName" ("key")
SELECT DISTINCT "user" FROM "AuditEvent" WHERE "type" = 'user.delete' AND "user" IS NOT NULL;
