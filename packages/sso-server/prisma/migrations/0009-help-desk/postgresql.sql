-- AlterTable
ALTER TABLE "User" ADD COLUMN     "lastSignInAt" TIMESTAMP(3),
ADD COLUMN     "realmNames" TEXT,
ADD COLUMN     "searchText" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "searchVersion" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "signInsKnownFrom" TIMESTAMP(3);

-- Of a user who is older than the audit log, earlier sign-ins are not known
UPDATE "User" SET "signInsKnownFrom" = (SELECT coalesce(min("at"), now() AT TIME ZONE 'UTC') FROM "AuditEvent")
WHERE "createdAt" < (SELECT coalesce(min("at"), now() AT TIME ZONE 'UTC') FROM "AuditEvent");
