-- CreateTable
CREATE TABLE "DeletedName" (
    "key" TEXT NOT NULL,

    CONSTRAINT "DeletedName_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "AliasAttribute" (
    "name" TEXT NOT NULL,

    CONSTRAINT "AliasAttribute_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Alias" (
    "userKey" TEXT NOT NULL,
    "attribute" TEXT NOT NULL,
    "digest" TEXT NOT NULL,

    CONSTRAINT "Alias_pkey" PRIMARY KEY ("userKey","attribute")
);

-- CreateIndex
CREATE INDEX "Alias_digest_userKey_idx" ON "Alias"("digest", "userKey");

-- AddForeignKey
ALTER TABLE "Alias" ADD CONSTRAINT "Alias_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User"("key") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Alias" ADD CONSTRAINT "Alias_attribute_fkey" FOREIGN KEY ("attribute") REFERENCES "AliasAttribute"("name") ON DELETE CASCADE ON UPDATE CASCADE;

-- Users who were deleted before this table existed, as far as the audit log remembers them.
INSERT INTO "DeletedName" ("key")
SELECT DISTINCT "user" FROM "AuditEvent" WHERE "type" = 'user.delete' AND "user" IS NOT NULL;
