-- AlterTable
ALTER TABLE "Role" ADD COLUMN     "requirePasskey" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Passkey" (
    "id" TEXT NOT NULL,
    "userKey" TEXT NOT NULL,
    "userHandle" TEXT NOT NULL,
    "rpId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "publicKey" TEXT NOT NULL,
    "counter" BIGINT NOT NULL,
    "transports" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "Passkey_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Passkey_userKey_idx" ON "Passkey"("userKey");

-- AddForeignKey
ALTER TABLE "Passkey" ADD CONSTRAINT "Passkey_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User"("key") ON DELETE CASCADE ON UPDATE CASCADE;
