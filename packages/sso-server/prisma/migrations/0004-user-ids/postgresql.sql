-- AlterTable
ALTER TABLE "User" ADD COLUMN     "id" TEXT;

UPDATE "User" SET "id" = gen_random_uuid()::text;

-- CreateIndex
CREATE UNIQUE INDEX "User_id_key" ON "User"("id");
