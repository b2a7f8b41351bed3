-- AlterTable
ALTER TABLE "User" ADD COLUMN "temporaryPassword" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "MailToken" ADD COLUMN "issuerRights" TEXT;
ALTER TABLE "MailToken" ADD COLUMN "returnTo" TEXT;
