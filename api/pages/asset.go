package pages

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"maps"
	"mime"
	"net/http"
	"path"
	"slices"
)

//go:embed assets
var assetFiles embed.FS

// assets holds the scripts, and the style sheets joined into one portal.css. Their URLs contain a
// version that is a hash of their content, so a browser can cache each file for good.
type assets struct {
	version string
	files   map[string][]byte
}

func loadAssets(brandColor string) (*assets, error) {
	style, err := brandStyle(brandColor)
	if err != nil {
		return nil, err
	}
	a := &assets{files: map[string][]byte{"portal.css": style}}
	err = fs.WalkDir(assetFiles, "assets", func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() {
			return nil
		}
		name := entry.Name()
		if path.Ext(name) == ".css" {
			name = "portal.css"
		}
		content, err := assetFiles.ReadFile(file)
		a.files[name] = append(a.files[name], content...)
		return err
	})
	digest := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(a.files)) {
		digest.Write(a.files[name])
	}
	a.version = hex.EncodeToString(digest.Sum(nil)[:6])
	return a, err
}

func (a *assets) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	content, ok := a.files[r.PathValue("name")]
	if !ok {
		http.NotFound(w, r)
		return
	}
	// While two releases run side by side, one may be asked for the other's version. It serves its own
	// file then, which must not be cached under that URL.
	if r.PathValue("version") == a.version {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("Content-Type", mime.TypeByExtension(path.Ext(r.PathValue("name"))))
	_, _ = w.Write(content) // A write fails only if the client has disconnected.
}
