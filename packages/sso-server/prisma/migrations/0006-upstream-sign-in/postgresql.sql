-- CreateTable
CREATE TABLE "UpstreamLink" (
    "id" TEXT NOT NULL,
    "userKey" TEXT NOT NULL,
    "realm" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "profile" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "UpstreamLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UpstreamSignIn" (
    "id" TEXT NOT NULL,
    "realm" TEXT NOT NULL,
    "subject" TEXT,
    "handle" TEXT,
    "sessionId" TEXT,
    "hint" TEXT,
    "ended" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "UpstreamSignIn_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "UpstreamLink_userKey_realm_key" ON "UpstreamLink"("userKey", "realm");

-- CreateIndex
CREATE INDEX "UpstreamSignIn_subject_idx" ON "UpstreamSignIn"("subject");

-- CreateIndex
CREATE INDEX "UpstreamSignIn_handle_idx" ON "UpstreamSignIn"("handle");

-- CreateIndex
CREATE INDEX "UpstreamSignIn_sessionId_idx" ON "UpstreamSignIn"("sessionId");

-- CreateIndex
CREATE INDEX "UpstreamSignIn_expiresAt_idx" ON "UpstreamSignIn"("expiresAt");

-- AddForeignKey
ALTER TABLE "UpstreamLink" ADD CONSTRAINT "UpstreamLink_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User"("key") ON DELETE CASCADE ON UPDATE CASCADE;
