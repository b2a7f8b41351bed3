-- AlterTable
ALTER TABLE "User" ADD COLUMN "entryId" TEXT;
ALTER TABLE "User" ADD COLUMN "passwordMark" TEXT;
ALTER TABLE "User" ADD COLUMN "profileDigest" TEXT;

-- CreateTable
CREATE TABLE "RealmRound" (
    "realm" TEXT NOT NULL PRIMARY KEY,
    "startedAt" DATETIME NOT NULL,
    "claimedUntil" DATETIME,
    "finishedAt" DATETIME,
    "users" INTEGER NOT NULL DEFAULT 0,
    "changed" INTEGER NOT NULL DEFAULT 0,
    "problem" TEXT,
    "held" TEXT
);
