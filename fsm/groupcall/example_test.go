package groupcall_test

import (
	"context"
	"fmt"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// A vendor checks the engine's tables under their own policy. In a test, each
// result goes to require.NoError(t, result.Err()), which prints the ladder of a failure.
func ExamplePolicyModels() {
	policy := models.Policy{ConnectWhen: models.ConnectWhenAll, WaitForAllResponses: true, QueueLimit: models.NoQueue}
	for _, model := range groupcall.PolicyModels(policy) {
		fmt.Println(model.Name(), model.Run(context.Background(), check.Options{}).Verdict())
	}
	// Output:
	// setup-all holds
	// two-callers holds
	// floor holds
}
