-- AlterTable
ALTER TABLE "User" ADD COLUMN "id" TEXT;

-- A version 4 UUID for each user
UPDATE "User" SET "id" = lower(
    hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-' ||
    substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6))
);

-- CreateIndex
CREATE UNIQUE INDEX "User_id_key" ON "User"("id");
