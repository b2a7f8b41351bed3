-- AlterTable
ALTER TABLE "User" ADD COLUMN     "entryId" TEXT,
ADD COLUMN     "passwordMark" TEXT,
ADD COLUMN     "profileDigest" TEXT;

-- CreateTable
CREATE TABLE "RealmRound" (
    "realm" TEXT NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "claimedUntil" TIMESTAMP(3),
    "finishedAt" TIMESTAMP(3),
    "users" INTEGER NOT NULL DEFAULT 0,
    "changed" INTEGER NOT NULL DEFAULT 0,
    "problem" TEXT,
    "held" TEXT,

    CONSTRAINT "RealmRound_pkey" PRIMARY KEY ("realm")
);
