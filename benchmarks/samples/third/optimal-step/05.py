# Théo & Maëlys
import numpy as np

def resout(M, v, depart, seuil, maxi):
	x=np.array(depart,dtype=float)
	T=[x.tolist()]
	g=M@x+v
	while np.linalg.norm(g)>seuil and len(T)<=maxi:
		w=M@g
		x=x-(g@g)/(g@w)*g
		g=M@x+v
		T+=[x.tolist()]
	return x,np.array(T).T,len(T)-1

def rho_et_k(M, r):
	l=np.linalg.eigvalsh(M)
	rho=(l[-1]/l[0]-1)/(l[-1]/l[0]+1)
	if rho<1e-14:
		return rho,1
	return rho,int(np.log(r)/np.log(rho**2))+1

def general(grad, step, depart, seuil, maxi):
	x=np.array(depart,dtype=float)
	T=[x.tolist()]
	g=grad(x)
	while g@g>seuil and len(T)<=maxi:
		x=x-step(x,-g)*g
		g=grad(x)
		T+=[x.tolist()]
	return x,np.array(T).T,len(T)-1

M=np.array([[4,1],[1,3]]); v=np.array([1,2])
print(resout(M,v,[0,0],1e-8,100)[0], rho_et_k(M,.001))
# la 3 on n'a pas réussi, on teste la 4 avec la formule
print(general(lambda x:M@x+v, lambda x,d:d@d/(d@M@d), [0,0], 1e-8, 100)[0])
