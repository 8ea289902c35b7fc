package reports

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// Verification is what Verify found.
type Verification struct {
	// Differences is empty for an intact run. A signature that does not fit the manifest counts as one.
	Differences []Difference
	// Litter lists the files that Windows or macOS put there, such as Thumbs.db. They change nothing.
	Litter []string
	// Key is the fingerprint of the key that signed the manifest. It is empty without a signature that fits.
	Key string
	// Signer is who the allowed-signers file says that key belongs to.
	Signer string
	// Signed tells whether there is a signature file at all.
	Signed bool
	// Unfinished means that there is no manifest to compare with.
	Unfinished bool

	manifest []byte
}

// Verify compares a run folder with its manifest, and that with its signature. allowedSigners may be empty.
func Verify(dir, allowedSigners string) (v Verification, err error) {
	var signers manifest.Signers
	if allowedSigners != "" {
		if signers, err = manifest.LoadSigners(allowedSigners, time.Now()); err != nil {
			return v, err
		}
	}
	if err = v.compareWithManifest(dir); v.manifest == nil && err != nil {
		if !has(dir, journalFile) && !has(dir, ResultFile) {
			return v, notARunFolder(dir)
		} else if errors.Is(err, fs.ErrNotExist) {
			v.Unfinished, v.Differences, err = true, []Difference{{File: manifest.File, Change: manifest.Missing}}, nil
		}
	}
	if v.Signed = has(dir, manifest.SignatureFile); err != nil || !v.Signed {
		return v, err
	}
	signature, err := os.ReadFile(filepath.Join(dir, manifest.SignatureFile))
	if key, unfit := manifest.SignedBy(v.manifest, signature); unfit != nil {
		v.Differences = append(v.Differences, Difference{File: manifest.SignatureFile, Change: manifest.Unfit})
	} else {
		v.Key, v.Signer = ssh.FingerprintSHA256(key), signers.Name(key)
	}
	return v, err
}

func has(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}

// Sign signs the manifest of an intact run with the SSH key in keyFile, and gives the key's fingerprint.
func Sign(dir, keyFile string, passphrase func() ([]byte, error)) (fingerprint string, err error) {
	unlock, err := lock(dir)
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, unlock()) }()
	v, err := Verify(dir, "")
	switch {
	case err != nil:
		return "", err
	case v.Unfinished && !v.Signed:
		return "", fmt.Errorf("%s has no manifest to sign: `sbvhil report %[1]s` makes one", dir)
	case len(v.Differences) > 0:
		return "", altered(dir, v.Differences, "only an intact run can be signed")
	case v.Signed:
		return "", fmt.Errorf("%s is signed already, with the key %s; to replace that signature, delete %s", dir, v.Key, manifest.SignatureFile)
	}
	key, err := manifest.LoadKey(keyFile, passphrase)
	if err != nil {
		return "", err
	}
	signature, err := manifest.Sign(v.manifest, key)
	if err != nil {
		return "", err
	}
	if err := replaceFile(filepath.Join(dir, manifest.SignatureFile), signature); err != nil {
		return "", cannotWrite(dir, err)
	}
	return ssh.FingerprintSHA256(key.PublicKey()), nil
}
