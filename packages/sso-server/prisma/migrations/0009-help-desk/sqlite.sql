-- AlterTable
ALTER TABLE "User" ADD COLUMN "lastSignInAt" DATETIME;
ALTER TABLE "User" ADD COLUMN "realmNames" TEXT;
ALTER TABLE "User" ADD COLUMN "searchText" TEXT NOT NULL DEFAULT '';
ALTER TABLE "User" ADD COLUMN "searchVersion" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "User" ADD COLUMN "signInsKnownFrom" DATETIME;

-- Of a user who is older than the audit log, earlier sign-ins are not known
UPDATE "User" SET "signInsKnownFrom" = (SELECT coalesce(min("at"), strftime('%Y-%m-%dT%H:%M:%f+00:00', 'now')) FROM "AuditEvent")
WHERE "createdAt" < (SELECT coalesce(min("at"), strftime('%Y-%m-%dT%H:%M:%f+00:00', 'now')) FROM "AuditEvent");
